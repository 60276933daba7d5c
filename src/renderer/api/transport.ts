import { type Bridge, CALL_PATH, type Exchange, type Progress } from '../../contract/protocol.ts';

function overBridge(bridge: Bridge): Exchange {
  return async (request, { signal, onProgress }) => {
    const id = crypto.randomUUID();
    const cancel = () => bridge.cancel(id);
    signal?.addEventListener('abort', cancel);
    try {
      return await bridge.call(id, request, (progress) => onProgress?.(progress));
    } finally {
      signal?.removeEventListener('abort', cancel);
    }
  };
}

const overHttp: Exchange = async (request, { signal, onProgress }) => {
  const response = await fetch(CALL_PATH, { method: 'POST', body: request, signal }).catch(() => {
    throw new Error('Smiledesk is not running. Start it again, and open the address that it prints.');
  });
  if (!response.ok || !response.body) throw new Error(await response.text());
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = chunk.value.split('\n');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? '';
    for (const line of lines) onProgress?.(JSON.parse(line) as Progress);
  }
  return unfinished;
};

/** Absent in a browser. */
export const { smiledesk: bridge } = globalThis as { smiledesk?: Bridge };

export const exchange = bridge ? overBridge(bridge) : overHttp;
