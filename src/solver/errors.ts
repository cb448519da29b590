/** The model is valid, but more than the chosen method or export can take. The message is for the analyst. */
export class ModelTooLargeError extends Error {
  override readonly name = "ModelTooLargeError";
}
