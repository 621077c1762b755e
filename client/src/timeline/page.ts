export interface PageResources {
  script: string;
  style: string;
  /** The source expression that allows the style sheet. */
  cspSource: string;
}

/** The page's shell. Nothing of a user's is written into it: the trace arrives as a message. */
export function pageHtml({ script, style, cspSource }: PageResources): string {
  const nonce = crypto.randomUUID();
  const policy = `default-src 'none'; style-src ${cspSource}; font-src data:; script-src 'nonce-${nonce}'`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>USB Power timeline</title>
<link rel="stylesheet" href="${style}">
</head>
<body><script nonce="${nonce}" src="${script}"></script></body>
</html>`;
}
