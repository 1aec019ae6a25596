import './share.css';
import { Check, Copy, Download } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { encode } from 'uqr';
import { encodeLink } from '../../share/link';
import { withoutResults } from '../../share/results';
import { Button, Callout, Field } from '../controls';
import { linkTo } from './address';
import { downloadCase } from './download';
import { currentCase, describeError } from './opening';

const CHAT_LIMIT = 2000;
/** Beyond this a code is too fine for a phone to read from a screen. */
const QR_LIMIT = 2300;

function QrCode({ text }: { readonly text: string }): ReactNode {
  const [isLarge, setLarge] = useState(false);
  const { size, data } = encode(text, { ecc: 'L', border: 4 });
  const path = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : ''))).join('');
  return (
    <button
      type="button"
      className="qr-code"
      aria-pressed={isLarge}
      title="Enlarge for a projector"
      onClick={() => setLarge(!isLarge)}
    >
      <svg role="img" aria-label="QR code of the link" viewBox={`0 0 ${size} ${size}`} shapeRendering="crispEdges">
        <rect width={size} height={size} fill="white" />
        <path d={path} fill="black" />
      </svg>
    </button>
  );
}

interface CopyFieldProps {
  readonly label: string;
  readonly text: string;
  readonly help: string;
  readonly copyAtOnce?: boolean;
}

function CopyField({ label, text, help, copyAtOnce }: CopyFieldProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [isCopied, setCopied] = useState(false);
  useEffect(() => {
    if (copyAtOnce)
      navigator.clipboard?.writeText(text).then(
        () => setCopied(true),
        () => undefined,
      );
  }, [copyAtOnce, text]);
  const copy = async (): Promise<void> => {
    input.current?.select();
    // A page served without HTTPS has only the older way.
    setCopied(
      (await navigator.clipboard?.writeText(text).then(
        () => true,
        () => false,
      )) || document.execCommand('copy'),
    );
  };
  return (
    <Field label={label} help={help} wide>
      {(control) => (
        <div className="input-group">
          <input
            {...control}
            ref={input}
            readOnly
            className="input code-box"
            value={text}
            onFocus={(event) => event.target.select()}
          />
          <Button
            variant={copyAtOnce ? 'primary' : 'plain'}
            icon={isCopied ? Check : Copy}
            onClick={copy}
            onBlur={() => setCopied(false)}
          >
            {isCopied ? 'Copied' : 'Copy'}
          </Button>
        </div>
      )}
    </Field>
  );
}

function Links({ encoded }: { readonly encoded: string }): ReactNode {
  const link = linkTo(encoded);
  const source = linkTo(encoded, '?embed').replaceAll('&', '&amp;');
  const frame = `<iframe src="${source}" title="Froth" width="640" height="480" style="border:0" loading="lazy" allowfullscreen></iframe>`;
  return (
    <div className="share-links">
      <div className="stack">
        <CopyField
          copyAtOnce
          label="Link"
          text={link}
          help={`Its ${link.length} characters hold the whole case and view. Nothing is uploaded.`}
        />
        <CopyField label="Embed" text={frame} help="A compact player for a course page or a blog." />
        {link.length > CHAT_LIMIT && (
          <Callout tone="warning">Some chat programs cut links this long. The file below always arrives whole.</Callout>
        )}
        {/^(localhost|127\.|\[::1\])/.test(location.hostname) && (
          <Callout>
            This page is served from your own computer, so that the link opens only here. Its part from # on works with
            any copy of Froth.
          </Callout>
        )}
      </div>
      {link.length <= QR_LIMIT && <QrCode text={link} />}
    </div>
  );
}

export function ShareDialog(): ReactNode {
  const [shared] = useState(currentCase);
  const [made, setMade] = useState<{ readonly encoded?: string }>();
  const [error, setError] = useState<string>();
  useEffect(() => {
    encodeLink({ ...shared, files: withoutResults(shared.files) }).then(
      (encoded) => setMade({ encoded }),
      (failure) => setError(describeError(failure)),
    );
  }, [shared]);
  const isTooLarge = made !== undefined && made.encoded === undefined;
  return (
    <div className="stack">
      {made?.encoded && <Links encoded={made.encoded} />}
      {isTooLarge && (
        <Callout tone="warning">
          This case is too large for a link, as one with a ready mesh or stored fields often is. Send it as a file.
        </Callout>
      )}
      {error && <Callout tone="error">{error}</Callout>}
      <div className="row">
        <Button
          variant={isTooLarge ? 'primary' : 'plain'}
          icon={Download}
          onClick={() => downloadCase(shared).catch((failure) => setError(describeError(failure)))}
        >
          Download as a file
        </Button>
        <span className="help">Dropping it on Froth opens the same case and view.</span>
      </div>
    </div>
  );
}
