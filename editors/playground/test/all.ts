// One process runs them all, so that they share a browser.

import "./editing.test.ts";
import "./explaining.test.ts";
import "./hosting.test.ts";
import "./keeping.test.ts";
import "./links.test.ts";
import "./looks.test.ts";
import "./running.test.ts";
