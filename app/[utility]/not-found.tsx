export { Missing as default } from "@/app/_site/missing";
export { generateMetadata } from "@/app/not-found";
