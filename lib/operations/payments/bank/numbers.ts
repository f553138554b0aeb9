/** Nine digits in the Federal Reserve's ranges, whose weighted sum is a multiple of ten. */
export function isRoutingNumber(digits: string): boolean {
  const sum = [...digits].reduce(
    (total, digit, at) => total + Number(digit) * ([3, 7, 1][at % 3] ?? 0),
    0,
  );
  return (
    /^(0\d|1[0-2]|2[1-9]|3[0-2]|6[1-9]|7[0-2]|80)\d{7}$/.test(digits) && sum > 0 && sum % 10 === 0
  );
}

export const isBankAccountNumber = (digits: string) => /^\d{4,17}$/.test(digits);

export const withoutSpacing = (typed: string) => typed.normalize("NFKC").replace(/[\s-]/g, "");
