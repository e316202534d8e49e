/** The little that htmx does not do. It is sent to the browser as text, so it can use nothing from outside itself. */
export function browserScript(): void {
  const live = document.querySelector<HTMLElement>("[data-live]");
  if (live?.dataset.live) {
    const events = new EventSource(live.dataset.live);
    events.addEventListener("message", ({ data }) => {
      // Our own server's markup, in which a page's or a model's text is escaped.
      live.innerHTML = data;
    });
    events.addEventListener("done", () => {
      events.close();
      location.reload();
    });
    // The server has come back, and knows nothing of this.
    events.addEventListener("error", () => events.readyState === EventSource.CLOSED && location.reload());
  }

  for (const button of Array.from(document.querySelectorAll<HTMLElement>("[data-copies]"))) {
    button.addEventListener("click", async () => {
      const field = document.getElementById(button.dataset.copies ?? "") as HTMLTextAreaElement;
      field.select();
      button.textContent = await navigator.clipboard.writeText(field.value).then(
        () => "Copied",
        () => "Now press Ctrl-C, or ⌘C",
      );
    });
  }
}
