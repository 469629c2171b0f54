/** A failure whose message is all that the user needs: no stack is shown for it. */
export class GenerateError extends Error {
  override name = 'GenerateError';
}
