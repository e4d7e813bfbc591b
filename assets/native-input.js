// The browser's half of components/ui/elements.py: NativeInput.
window.codscope.NativeInput = ({ attributes }) => window.React.createElement("input", attributes);
