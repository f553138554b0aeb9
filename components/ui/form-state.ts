export interface FormError {
  field?: string;
  message: string;
}

export interface FormState {
  /** New for each submission, so that the form starts afresh from `values`. */
  attempt?: string;
  values?: Record<string, string | undefined>;
  errors?: FormError[];
  /** "There is a problem", in the reader's language. */
  heading?: string;
  message?: string;
  /** Nothing was saved. Sending the form again, with this answer, goes ahead. */
  confirm?: { message: string; answer: string };
}

export type FormAction = (previous: FormState, form: FormData) => Promise<FormState>;
