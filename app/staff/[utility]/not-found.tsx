export { Missing as default } from "@/components/site/missing";
export { generateMetadata } from "@/app/not-found";
