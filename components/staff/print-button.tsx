"use client";

import { Printer } from "lucide-react";
import { Button } from "@/components/ui/button";

export function PrintButton() {
  return (
    <Button type="button" onClick={() => print()}>
      <Printer size={18} /> Print, or save as PDF
    </Button>
  );
}
