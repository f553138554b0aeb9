export { Missing as default } from "@/app/missing";
export { generateMetadata } from "@/app/not-found";
