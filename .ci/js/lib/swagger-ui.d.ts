declare function SwaggerUIBundle(options: {
  spec: object;
  operationsSorter: (a: Map<string, string>, b: Map<string, string>) => number;
  dom_id: string;
  deepLinking: boolean;
  validatorUrl: null;
}): void;
