// Copies text that is still being made.

/**
 * Call it inside the click, before any `await`: Safari refuses a write that starts later.
 * Resolves to whether the text was copied, and never rejects.
 */
export async function copyText(making: Promise<string>): Promise<boolean> {
  const blob = making.then((text) => new Blob([text], { type: 'text/plain' }));
  // The caller reports a failure to make the text.
  blob.catch(() => undefined);
  try {
    await navigator.clipboard.write([new ClipboardItem({ 'text/plain': blob })]);
    return true;
  } catch {
    // Firefox before 127 has no ClipboardItem, but it takes a late write.
    return making
      .then((text) => navigator.clipboard.writeText(text))
      .then(
        () => true,
        () => false,
      );
  }
}
