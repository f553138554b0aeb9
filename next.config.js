const ON_EVERY_PAGE =
  /components.ui.(button|form|form-context|layout|link|notice)\.tsx|lucide-react.dist.esm.(?!icons)|lucide-react.*(chevron-(down|left)|circle-(alert|check)|info|triangle-alert)\.mjs/;

/** @type {import('next').NextConfig} */
const config = {
  poweredByHeader: false,
  // The dev server would otherwise write a file of its own into the checkout.
  agentRules: false,
  // A log keeps only an error's stack, which must therefore be readable.
  experimental: {
    serverMinification: false,
    // Next turns this off for any project with a `webpack` function.
    webpackBuildWorker: true,
    // The server itself refuses a larger form, and says why. See cli/server/form-limit.ts.
    serverActions: { bodySizeLimit: "4mb" },
  },
  // Webpack copies a small module into each script that uses it, so a page would get these three times.
  webpack(config, { isServer, dev }) {
    if (!isServer && !dev)
      config.optimization.splitChunks.cacheGroups.everyPage = {
        name: "every-page",
        test: ON_EVERY_PAGE,
        enforce: true,
      };
    return config;
  },
  serverExternalPackages: [
    "better-sqlite3",
    "pdfkit",
    "@node-rs/argon2",
    "rate-limiter-flexible",
    "stripe",
    "twilio",
  ],
  // `npm run typecheck` is the type check; a second one would only slow the first start.
  typescript: { ignoreBuildErrors: true },
  headers: () => [
    {
      source: "/:path*",
      headers: [
        { key: "X-Content-Type-Options", value: "nosniff" },
        { key: "X-Frame-Options", value: "DENY" },
        { key: "Referrer-Policy", value: "same-origin" },
      ],
    },
  ],
};

export default config;
