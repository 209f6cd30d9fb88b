package io.highwater.internal.planning.pddl;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.DerivedRule;
import io.highwater.internal.planning.pddl.task.DurativeAction;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Predicate;
import io.highwater.internal.planning.pddl.task.Relation;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Timing;
import io.highwater.internal.planning.pddl.task.Variable;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Checks a domain and a problem against each other, and builds the lifted task. */
final class TaskBuilder {
    private final Definition domain;
    private final Definition problem;
    private final Warnings warnings;
    private final Symbols symbols;
    private final Functions functions;
    private final NumberReader numbers;
    private final List<Literal> initialAtoms = new ArrayList<>();
    private final List<Node> deniedAtoms = new ArrayList<>();
    private final List<Node> timedLiterals = new ArrayList<>();

    private TaskBuilder(Definition domain, Definition problem, Warnings warnings) throws InputException {
        this.domain = domain;
        this.problem = problem;
        this.warnings = warnings;
        symbols = new Symbols(domain, problem, warnings);
        functions = new Functions(domain, problem, symbols, warnings);
        numbers = new NumberReader(functions, warnings);
    }

    static LiftedTask build(Definition domain, Definition problem, Warnings warnings) throws InputException {
        for (Definition definition : List.of(domain, problem)) {
            if (definition.fenced()) {
                warnings.warn(
                        definition.node(),
                        "the " + (definition.isDomain() ? "domain" : "problem")
                                + " is in a Markdown fence; the text around it is ignored");
            }
            definition.checkSections();
            for (Node section : definition.sections(":requirements")) {
                for (Node requirement : section.tail()) {
                    warnings.declare(requirement);
                }
            }
        }
        Node named = problem.section(":domain");
        if (named == null) {
            warnings.warn(problem.node(), "the problem has no (:domain ...)");
        } else {
            String name = named.size() == 2 ? named.get(1).word() : Definition.nameIn(named);
            if (!name.equals(domain.name())) {
                warnings.warn(
                        named,
                        "the problem names the domain " + named.get(1).brief() + ", but the domain given is '"
                                + domain.name() + "'");
            }
        }
        return new TaskBuilder(domain, problem, warnings).build();
    }

    private LiftedTask build() throws InputException {
        List<Node> ruleNodes = domain.sections(":derived");
        for (Node rule : ruleNodes) {
            rule.requireOperands(2, "(:derived (PREDICATE VARIABLES) CONDITION)");
            warnings.uses(rule, Requirements.DERIVED);
            symbols.declareDerived(rule.get(1));
        }
        FormulaReader problemReader = new FormulaReader(symbols, functions, warnings, false);
        readInitialState(problemReader);
        Node metric = problem.section(":metric");
        if (metric != null) {
            numbers.readMetric(metric, problemReader);
        }
        Condition goal = readGoal(problemReader);
        List<Action> actions = readActions();
        List<DerivedRule> rules = new ArrayList<>();
        for (Node rule : ruleNodes) {
            rules.add(readRule(rule));
        }
        List<Node> timed = domain.sections(":durative-action");
        timed.addAll(timedLiterals);
        Timing timing = timed.isEmpty() ? null : readTiming(actions);
        NumberReader.Result result = timing == null
                ? numbers.finish(actions, domain.sections(":action"))
                : numbers.finishTemporal(actions, timed.get(0));
        LiftedTask task = new LiftedTask(
                symbols.objects,
                symbols.predicates,
                Layers.of(symbols, rules, ruleNodes),
                result.actions(),
                rules,
                initialAtoms,
                goal,
                problemReader.variables,
                result.hasActionCosts(),
                result.numbers(),
                result.metricStart(),
                timing);
        if (!deniedAtoms.isEmpty()) {
            checkDeniedAtoms(task.initialRelations(), problemReader);
        }
        return task;
    }

    private List<Action> readActions() throws InputException {
        List<Node> nodes = domain.sections(":action");
        List<Action> actions = new ArrayList<>();
        Map<String, IntList> byName = new HashMap<>();
        for (Node node : nodes) {
            Interrupts.poll();
            Action action = new ActionReader(symbols, functions, numbers, warnings).read(node);
            IntList namesakes = byName.getOrDefault(action.name(), new IntArrayList());
            for (int i = 0; i < namesakes.size(); i++) {
                int earlier = namesakes.getInt(i);
                if (shareArguments(action, actions.get(earlier))
                        && !ActionReader.haveSameEffect(node, nodes.get(earlier))) {
                    throw node.error("action '" + action.name()
                            + "' is defined twice with different effects, so a plan could not say which it means");
                }
                warnings.warn(node, "several actions are named '" + action.name() + "'");
            }
            namesakes.add(actions.size());
            byName.put(action.name(), namesakes);
            actions.add(action);
        }
        return actions;
    }

    /** Adds the other events to the instantaneous actions. */
    private Timing readTiming(List<Action> actions) throws InputException {
        int instantaneous = actions.size();
        int firstMemory = symbols.predicates.size();
        List<DurativeAction> durative = new ArrayList<>();
        for (Node node : domain.sections(":durative-action")) {
            Interrupts.poll();
            DurativeAction read = new DurativeActionReader(symbols, functions, numbers, warnings).read(node, actions);
            Action action = actions.get(read.start());
            for (Action earlier : actions.subList(0, read.start())) {
                if (earlier.name().equals(action.name()) && shareArguments(action, earlier)) {
                    throw node.error(
                            "action '" + action.name() + "' is defined twice, so a plan could not say which it means");
                }
            }
            durative.add(read);
        }
        return new Timing(
                instantaneous,
                durative,
                new TimedLiteralReader(symbols, functions, numbers, warnings).read(timedLiterals, actions),
                firstMemory);
    }

    /** Whether some list of arguments fits both actions. */
    private static boolean shareArguments(Action first, Action second) {
        boolean share = first.parameters().size() == second.parameters().size();
        for (int i = 0; share && i < first.parameters().size(); i++) {
            share = first.parameters()
                    .get(i)
                    .type()
                    .overlaps(second.parameters().get(i).type());
        }
        return share;
    }

    private DerivedRule readRule(Node node) throws InputException {
        FormulaReader reader = new FormulaReader(symbols, functions, warnings, true);
        Node head = node.get(1);
        Predicate predicate = symbols.predicate(head);
        List<Variable> parameters = reader.enter(head.tail(), true);
        if (parameters.size() != predicate.arity()) {
            throw head.error("'" + predicate.name() + "' takes " + predicate.arity() + " argument(s), but has "
                    + parameters.size() + " here");
        }
        Literal atom = new Literal(predicate, Terms.of(parameters), true);
        // A variable that the head names twice makes those arguments equal.
        List<Condition> body = new ArrayList<>();
        Map<String, Variable> byName = new HashMap<>();
        for (Variable parameter : parameters) {
            Variable earlier = byName.put(parameter.name(), parameter);
            if (earlier != null) {
                body.add(new Condition.Equality(earlier.term(), parameter.term(), true));
            }
        }
        body.add(reader.condition(node.get(2)));
        return new DerivedRule(atom, parameters, Condition.junction(true, body), reader.variables);
    }

    private void readInitialState(FormulaReader reader) throws InputException {
        List<Node> sections = problem.sections(":init");
        if (sections.isEmpty()) {
            warnings.warn(problem.node(), "the problem has no :init, so nothing holds at the start");
        }
        for (Node section : sections) {
            readFacts(section.tail(), reader);
        }
    }

    private void readFacts(List<Node> facts, FormulaReader reader) throws InputException {
        for (Node fact : facts) {
            Interrupts.poll();
            if (TimedLiteralReader.isTimed(fact)) {
                timedLiterals.add(fact);
                continue;
            }
            switch (symbols.isAtom(fact) ? "" : fact.head()) {
                case "=" -> functions.readValue(fact, reader);
                case "and" -> {
                    warnings.warn(fact, ":init is a list of atoms and needs no 'and'");
                    readFacts(fact.tail(), reader);
                }
                case "not" -> {
                    fact.requireOperands(1, "(not ATOM)");
                    warnings.warn(fact, "negated atoms in :init are ignored: what is not listed is false");
                    deniedAtoms.add(fact.get(1));
                }
                case "unknown", "oneof", "or", "probabilistic" ->
                    throw fact.unsupported("uncertain initial states (" + fact.head() + ")");
                case "forall", "exists", "when", "imply" -> throw fact.expected("a ground atom");
                default -> {
                    Literal atom = reader.atom(fact);
                    if (symbols.derived.get(atom.predicate().id())) {
                        throw fact.error("'" + fact.head() + "' is a derived predicate, so it may not appear in :init");
                    }
                    initialAtoms.add(atom);
                }
            }
        }
    }

    private void checkDeniedAtoms(Relation[] initial, FormulaReader reader) throws InputException {
        for (Node node : deniedAtoms) {
            Literal atom = reader.atom(node);
            if (initial[atom.predicate().id()].find(atom.terms(), atom.terms()) >= 0) {
                throw node.error(node.brief() + " is both true and false in :init");
            }
        }
    }

    private Condition readGoal(FormulaReader reader) throws InputException {
        Node goal = problem.section(":goal");
        // PlanSys2 checks a domain by planning for a problem that has nothing but its names.
        if (problem.node().size() == 3
                && problem.section(":domain") != null
                && !domain.sections(":durative-action").isEmpty()) {
            warnings.warn(problem.node(), "the problem is empty, so the empty plan solves it");
            return Condition.always();
        }
        if (goal == null) {
            throw problem.node().error("the problem has no :goal");
        }
        if (goal.size() == 1) {
            throw goal.error("the :goal section is empty; write (:goal (and)) for a goal that always holds");
        }
        if (goal.size() > 2) {
            warnings.warn(goal, "the :goal has several conditions without 'and'; all must hold");
        }
        return reader.junction(true, goal.tail());
    }
}
