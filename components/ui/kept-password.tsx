"use client";

import { createContext, useContext, useState, type ReactNode } from "react";

const Kept = createContext<[string, (password: string) => void] | undefined>(undefined);

/** The server never sends a password back. Around a form that may go on to ask for a code, this keeps it in the browser. */
export function KeptPassword({ children }: { children: ReactNode }) {
  return <Kept value={useState("")}>{children}</Kept>;
}

export const useKeptPassword = () => useContext(Kept);
