// The validator is switched off because it is a service on another site.
SwaggerUIBundle({ url: "/openapi.json", dom_id: "#api", validatorUrl: null, syntaxHighlight: false });
