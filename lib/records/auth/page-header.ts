/** Our own server sets this to the page that a request is for, or that a form was sent from. */
export const PAGE_HEADER = "x-gallonage-page";
