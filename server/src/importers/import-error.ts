/** The text cannot be imported. The message is whole sentences, for the user. */
export class ImportError extends Error {}
