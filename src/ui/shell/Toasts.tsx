import { X } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { Button, IconButton } from '../controls/Button';
import { Callout } from '../controls/Callout';
import { dismiss, type Toast, useToasts } from '../state/toasts';

const READING_MS = 6000;
const DECIDING_MS = 15_000;

function ToastCard({ toast }: { readonly toast: Toast }): ReactNode {
  const { key, message, tone, action } = toast;
  useEffect(() => {
    if (toast.sticky) return;
    const timer = setTimeout(
      () => dismiss(toast.key),
      toast.action || toast.tone === 'error' ? DECIDING_MS : READING_MS,
    );
    return () => clearTimeout(timer);
  }, [toast]);
  const act = (): void => {
    dismiss(key);
    action?.run();
  };
  return (
    <div className="notice-card">
      <Callout tone={tone}>{message}</Callout>
      {action && <Button onClick={act}>{action.label}</Button>}
      <IconButton icon={X} label="Dismiss" onClick={() => dismiss(key)} />
    </div>
  );
}

export function Toasts(): ReactNode {
  return useToasts((state) => state.toasts).map((toast) => <ToastCard key={toast.key} toast={toast} />);
}
