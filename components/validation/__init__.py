"""Our results beside the papers', as the Markdown of docs/validation.md. Every figure is computed."""
