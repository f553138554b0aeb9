export function launchOptions(): Promise<{ executablePath: string; env?: Record<string, string> }>;
