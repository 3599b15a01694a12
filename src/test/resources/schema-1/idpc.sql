BEGIN TRANSACTION;
CREATE TABLE networks (
    id TEXT PRIMARY KEY,
    created_ms INTEGER NOT NULL,
    heap_bytes INTEGER NOT NULL,
    options TEXT NOT NULL,
    summary TEXT NOT NULL);
INSERT INTO "networks" VALUES('1c7062c941e3ca156b3c116a',1797639986832,196,'{}','{"name":"small","nodeCount":8,"domainCount":5,"arcCount":11,"format":"text","unit":null,"directed":true,"domainsOn":"nodes","located":false,"source":"1","target":"8","warnings":[]}');
CREATE TABLE solves (
    seq INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    idempotency_key TEXT UNIQUE,
    state TEXT NOT NULL,
    finished_ms INTEGER,
    keywords TEXT NOT NULL,
    summary TEXT NOT NULL,
    view TEXT NOT NULL,
    history TEXT NOT NULL DEFAULT '[]');
INSERT INTO "solves" VALUES(1,'aae90798-3551-4bea-9960-370c015e95e3',NULL,'completed',1797639987219,'aae90798-3551-4bea-9960-370c015e95e3 small: 1 → 8 auto','{"id":"aae90798-3551-4bea-9960-370c015e95e3","state":"completed","title":"small: 1 → 8","createdAt":"2026-12-19T00:26:27.066Z","algorithm":"auto","taskCount":1,"found":1,"proved":1,"cost":12,"unit":null,"elapsedMs":32}','{"id":"aae90798-3551-4bea-9960-370c015e95e3","state":"completed","title":"small: 1 → 8","createdAt":"2026-12-19T00:26:27.066Z","finishedAt":"2026-12-19T00:26:27.192Z","request":{"tasks":[{"network":"1c7062c941e3ca156b3c116a"}]},"progress":{"elapsedMs":32,"generation":0,"evaluations":0,"fraction":0.0032,"tasks":[{"status":"optimal","best":12,"mean":null,"bound":12,"gap":0}],"rmp":[]},"result":{"algorithm":"auto","seed":1,"evaluations":0,"elapsedMs":32,"warnings":[],"tasks":[{"name":"small","source":"1","target":"8","status":"optimal","cost":12,"lowerBound":12,"gap":0,"unit":null,"path":["1","3","4","5","7","8"],"domains":["1","3","4","2","5"],"stops":[{"id":"1","domain":"1","cost":0},{"id":"3","domain":"3","cost":4},{"id":"4","domain":"4","cost":6},{"id":"5","domain":"2","cost":8},{"id":"7","domain":"5","cost":11},{"id":"8","domain":"5","cost":12}],"reason":null,"unconstrained":{"cost":9,"reenters":"2","stops":[{"id":"1","domain":"1","cost":0},{"id":"2","domain":"2","cost":2},{"id":"4","domain":"4","cost":3},{"id":"5","domain":"2","cost":5},{"id":"7","domain":"5","cost":8},{"id":"8","domain":"5","cost":9}]},"improvements":[{"evaluations":0,"cost":12}]}]},"error":null}','[{"elapsedMs":32,"generation":0,"evaluations":0,"fraction":0.0032,"tasks":[{"status":"optimal","best":12,"mean":null,"bound":12,"gap":0}],"rmp":[]}]');
INSERT INTO "solves" VALUES(2,'beb1261a-f404-4f90-8896-4d7d6640695f','k','queued',NULL,'beb1261a-f404-4f90-8896-4d7d6640695f small: 1 → 8 dmfea2','{"id":"beb1261a-f404-4f90-8896-4d7d6640695f","state":"queued","title":"small: 1 → 8","createdAt":"2026-12-19T00:26:28.199Z","algorithm":"dmfea2","taskCount":1,"found":0,"proved":0,"cost":null,"unit":null,"elapsedMs":0}','{"id":"beb1261a-f404-4f90-8896-4d7d6640695f","state":"queued","title":"small: 1 → 8","createdAt":"2026-12-19T00:26:28.199Z","finishedAt":null,"request":{"tasks":[{"network":"1c7062c941e3ca156b3c116a"}],"algorithm":"dmfea2","seed":3,"evaluations":2000000,"parameters":{"window":0.5}},"progress":null,"result":null,"error":null}','[]');
CREATE INDEX solves_by_state ON solves (state, seq, keywords);
CREATE INDEX solves_by_age ON solves (finished_ms);
COMMIT;
PRAGMA user_version = 1;
