import { create } from 'zustand';
import type { Tone } from '../controls/Callout';

export interface Toast {
  /** A toast replaces any other with its key. The message, by default. */
  readonly key: string;
  readonly message: string;
  readonly tone: Tone;
  readonly action?: { readonly label: string; readonly run: () => void };
  /** Stays until it is dismissed. */
  readonly sticky?: boolean;
}

export const useToasts = create<{ readonly toasts: readonly Toast[] }>(() => ({ toasts: [] }));

const MOST_TOASTS = 3;

/** Shows a short message over the view. */
export function notify(message: string, options: Partial<Omit<Toast, 'message'>> = {}): void {
  const toast: Toast = { key: message, tone: 'notice', ...options, message };
  useToasts.setState(({ toasts }) => ({
    toasts: [...toasts.filter(({ key }) => key !== toast.key), toast].slice(-MOST_TOASTS),
  }));
}

export function dismiss(key: string): void {
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((toast) => toast.key !== key) }));
}
