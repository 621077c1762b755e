import { serveJobs } from '../search/serve-jobs';

// A message to itself waits behind those that have arrived, without the 4 ms that a timer would add to each turn.
const { port1, port2 } = new MessageChannel();
const waiting: (() => void)[] = [];
port1.onmessage = () => waiting.shift()!();

function nextTurn(): Promise<void> {
  port2.postMessage(undefined);
  return new Promise(resolve => waiting.push(resolve));
}

const serve = serveJobs({ post: message => self.postMessage(message), nextTurn });
self.onmessage = ({ data }) => serve(data);
