// Runs in the browser.

const RETRY_MS = 500;

export interface PageHandlers<Message> {
  message: (message: Message) => void;
  /** `kind` is one of `PAGE_MESSAGE`. */
  binary: (kind: number, buffer: ArrayBuffer) => void;
  connected?: (connected: boolean) => void;
}

/** Keeps a page connected to the node that served it. Returns a way to send, which drops what cannot go at once. */
export function connectPage<Message>(handlers: PageHandlers<Message>): (request: unknown) => void {
  let socket: WebSocket;
  const open = () => {
    socket = new WebSocket(`ws://${location.host}/api/live`);
    socket.binaryType = 'arraybuffer';
    socket.onopen = () => handlers.connected?.(true);
    socket.onmessage = ({ data }: MessageEvent<string | ArrayBuffer>) => {
      if (typeof data === 'string') handlers.message(JSON.parse(data) as Message);
      else handlers.binary(new DataView(data).getFloat64(0, true), data);
    };
    socket.onclose = () => {
      handlers.connected?.(false);
      setTimeout(open, RETRY_MS);
    };
  };
  open();
  return (request) => {
    if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify(request));
  };
}
