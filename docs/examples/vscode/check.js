// Runs Highwater as the PDDL extension of VS Code does, and checks what the extension's own parser makes of the output.
// It needs the npm package pddl-workspace, and the launcher on the path:
//
//     node check.js DOMAIN PROBLEM [OPTION]...

const assert = require("node:assert/strict");
const { exec, execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { parser } = require("pddl-workspace");

const [domain, problem, ...options] = process.argv.slice(2);
const quoted = (word) => `'${word.replaceAll("'", "'\\''")}'`;

/** The command that the manual's syntax gives. */
function command() {
    const manual = fs.readFileSync(path.join(__dirname, "../../other-tools.md"), "utf8");
    const words = { planner: ["highwater"], domain: [domain], problem: [problem], options };
    return manual.match(/^ +(\$\(planner\).*)$/m)[1].replace(/\$\((\w+)\)/g, (_, name) => words[name].map(quoted).join(" "));
}

/** The cost of a plan as the parser read it. Throws if the plan is not valid. */
function validatedCost(plan) {
    const directory = fs.mkdtempSync(path.join(os.tmpdir(), "highwater-"));
    try {
        const file = path.join(directory, "plan");
        fs.writeFileSync(file, plan.steps.map((step) => `(${step.fullActionName})\n`).join(""));
        const verdict = execFileSync("highwater", ["validate", domain, problem, file], { encoding: "utf8" });
        return Number(verdict.match(/^Plan cost: (.*)$/m)[1]);
    } finally {
        fs.rmSync(directory, { recursive: true });
    }
}

const reader = new parser.PddlPlannerOutputParser(undefined, undefined, { epsilon: 0.001 });

// The extension leaves exec its default of 1 MiB, and labels all that comes on stderr as an error.
const planner = exec(command(), (error, stdout, stderr) => {
    assert.ifError(error);
    assert.equal(stderr, "");
    reader.onPlanFinished();
    const plans = reader.getPlans();
    for (const plan of plans) {
        assert.equal(plan.metric, validatedCost(plan));
    }
    const last = plans.at(-1);
    console.log(`${plans.length} whole plan(s) in ${Buffer.byteLength(stdout)} bytes.`);
    console.log(`The last has ${last.steps.length} step(s) and costs ${last.metric}.`);
});
planner.stdout.on("data", (text) => reader.appendBuffer(text));
