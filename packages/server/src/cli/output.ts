let waiting = '';

function flush(): void {
  if (waiting) process.stdout.write(waiting);
  waiting = '';
}

process.once('exit', flush);

/** The lines of one turn of the event loop go out in one write. */
export function printLine(line: string): void {
  if (!waiting) setImmediate(flush);
  waiting += `${line}\n`;
}
