import type { MetadataRoute } from "next";

export default function manifest(): MetadataRoute.Manifest {
  return {
    name: "Gallonage",
    short_name: "Gallonage",
    start_url: "/account",
    scope: "/",
    display: "standalone",
    background_color: "#f8f6f2",
    theme_color: "#0a3552",
    icons: [192, 512].flatMap((size) =>
      (["any", "maskable"] as const).map((purpose) => ({
        src: `/icon-${size}.png`,
        sizes: `${size}x${size}`,
        type: "image/png",
        purpose,
      })),
    ),
  };
}
