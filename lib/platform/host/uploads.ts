import { dataPath } from "@/db/paths";

export const uploadPath = (storedAs: string) => dataPath("imports", storedAs);
