package io.highwater.internal.planning.pddl;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.input.Spelling;
import io.highwater.internal.planning.pddl.task.Predicate;
import io.highwater.internal.planning.pddl.task.Type;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The types, objects and predicates of a domain and a problem. */
final class Symbols {
    /** The most arguments of a predicate, and the most variables in scope at once. */
    static final int MAX_VARIABLES = 200;

    final TypeHierarchy types = new TypeHierarchy();
    final List<String> objects = new ArrayList<>();
    final List<Predicate> predicates = new ArrayList<>();
    final BitSet derived = new BitSet();

    private final Warnings warnings;
    private final Map<String, Integer> objectIds = new HashMap<>();
    private final List<TypedName> objectDeclarations = new ArrayList<>();
    private final Map<String, Predicate> predicatesByName = new LinkedHashMap<>();
    private final List<List<Type>> signatures = new ArrayList<>();
    private final int constantCount;

    Symbols(Definition domain, Definition problem, Warnings warnings) throws InputException {
        this.warnings = warnings;
        for (Node section : domain.sections(":types")) {
            warnings.uses(section, Requirements.TYPING);
            for (TypedName type : TypedName.list(section.tail())) {
                types.declare(type, warnings);
            }
        }
        declareObjects(domain.sections(":constants"));
        constantCount = objects.size();
        declareObjects(problem.sections(":objects"));
        for (Node section : domain.sections(":predicates")) {
            for (Node declaration : section.tail()) {
                declarePredicate(declaration);
            }
        }
    }

    private void declareObjects(List<Node> sections) throws InputException {
        for (Node section : sections) {
            TypedName previous = null;
            for (TypedName entry : TypedName.list(section.tail())) {
                if (previous != null
                        && previous.name().word().endsWith("-")
                        && types.has(entry.name().word())) {
                    warnings.warn(previous.name(), previous.gluedDash());
                }
                declareObject(entry);
                previous = entry;
            }
        }
    }

    private void declareObject(TypedName entry) throws InputException {
        Node name = entry.name();
        if (name.hasStrayComma()) {
            throw Punctuation.strayComma(name);
        }
        Integer id = objectIds.putIfAbsent(name.name("an object's name"), objects.size());
        if (id == null) {
            id = objects.size();
            objects.add(name.word());
            objectDeclarations.add(entry);
        } else if (types.areCompatible(objectDeclarations.get(id), entry)) {
            warnings.warn(name, "object " + name.brief() + " is declared twice, and counts once");
        } else if (types.areSiblings(objectDeclarations.get(id), entry)) {
            warnings.warn(name, "object " + name.brief() + " is declared twice, and has both types");
        } else {
            throw name.error("object " + name.brief() + " is declared twice, with unrelated types");
        }
        types.addObject(id, entry);
    }

    private void declarePredicate(Node declaration) throws InputException {
        if (declaration.size() == 0) {
            throw declaration.expected("a predicate such as (name ?x - type)");
        }
        Node name = declaration.get(0);
        if (name.is(":private")) {
            throw name.unsupported("multi-agent declarations (:private)");
        }
        List<Type> signature = signature(declaration);
        Predicate earlier = predicatesByName.get(name.name("a predicate's name"));
        if (name.is("=")) {
            warnings.warn(name, "'=' is built in; its declaration is ignored");
        } else if (earlier == null) {
            Predicate predicate = new Predicate(predicates.size(), name.word(), signature.size());
            predicates.add(predicate);
            predicatesByName.put(name.word(), predicate);
            signatures.add(signature);
        } else if (earlier.arity() == signature.size()) {
            warnings.warn(name, "predicate " + name.brief() + " is declared twice");
        } else {
            throw name.error("predicate " + name.brief() + " is declared twice, with different numbers of arguments");
        }
    }

    /** The types of the arguments in the declaration of a predicate or function. */
    List<Type> signature(Node declaration) throws InputException {
        List<Type> signature = new ArrayList<>();
        if (declaration.size() > 1 && declaration.get(1).isPlainWord()) {
            Node extra = declaration.get(1);
            throw extra.error("expected a variable such as ?x, but found " + extra.brief()
                    + (types.has(extra.word())
                            ? "; write ?x - " + extra.word()
                            : SplitNames.hint(declaration.get(0), extra)));
        }
        for (TypedName argument : TypedName.variables(declaration.tail())) {
            signature.add(types.resolve(argument));
        }
        if (signature.size() > MAX_VARIABLES) {
            throw declaration.error("more arguments than the limit of " + MAX_VARIABLES);
        }
        return signature;
    }

    List<Type> signature(Predicate predicate) {
        return signatures.get(predicate.id());
    }

    /** Marks the predicate of a rule's head as derived. */
    void declareDerived(Node head) throws InputException {
        if (head.head().equals("not") && !isAtom(head)) {
            throw head.error("a rule cannot derive a negated atom: a derived atom is false unless a rule makes it true,"
                    + " so negate the rule's condition instead");
        }
        if (!hasPredicate(head.head())) {
            declarePredicate(head);
            warnings.warn(head, "derived predicate '" + head.head() + "' is not listed in :predicates");
        }
        derived.set(predicate(head).id());
    }

    /** Adds a predicate that no text can name. */
    Predicate makeUp(String name, int arity) {
        Predicate predicate = new Predicate(predicates.size(), name, arity);
        predicates.add(predicate);
        signatures.add(List.of());
        return predicate;
    }

    boolean hasPredicate(String name) {
        return predicatesByName.containsKey(name);
    }

    /** Whether a list is a declared predicate applied to words. Such a predicate may be named like a keyword. */
    boolean isAtom(Node node) {
        for (int i = 1; i < node.size(); i++) {
            if (node.get(i).isList()) {
                return false;
            }
        }
        return hasPredicate(node.head());
    }

    /** The predicate that a list starts with. */
    Predicate predicate(Node atom) throws InputException {
        Node name = atom.get(0);
        Predicate predicate = predicatesByName.get(name.name("a predicate"));
        if (predicate == null) {
            String misplaced = switch (name.word()) {
                case "!=", "<>", "/=", "≠" -> " is not PDDL; write (not (= ...))";
                case "==", "=>", "=<", "≤", "≥" -> " is not PDDL, which has <, <=, =, >=, > and imply";
                case "<", "<=", ">", ">=", "increase", "decrease", "assign", "scale-up", "scale-down" ->
                    " is not allowed here, where an atom should stand";
                default -> "";
            };
            if (!misplaced.isEmpty()) {
                throw name.error(name.brief() + misplaced);
            }
            String joined = SplitNames.joined(atom, predicatesByName.keySet());
            if (!joined.isEmpty()) {
                throw name.error("undeclared predicate " + name.brief() + joined);
            }
            if (types.has(name.word())) {
                throw name.error(name.brief() + " is a type, not a predicate; give it where the variable or object is"
                        + " declared, as in ?x - " + name.word());
            }
            List<String> known = new ArrayList<>(predicatesByName.keySet());
            known.addAll(List.of("and", "not", "imply", "exists", "forall", "when", "increase", "decrease", "assign"));
            throw name.error("undeclared predicate " + name.brief() + Spelling.suggestion(name.word(), known));
        }
        return predicate;
    }

    /** The hint if two arguments in the list may be one object's name, or nothing. */
    String splitObject(Node list) {
        String joined = SplitNames.joined(list, objectIds.keySet());
        for (int i = 2; i < list.size() && joined.isEmpty(); i++) {
            int object = findObject(list.get(i - 1).word());
            // Both words were then declared as objects, one after the other, and of one type.
            if (object >= 0
                    && findObject(list.get(i).word()) == object + 1
                    && objectDeclarations.get(object).typeOffset()
                            == objectDeclarations.get(object + 1).typeOffset()) {
                return SplitNames.hint(list.get(i - 1), list.get(i));
            }
        }
        return joined;
    }

    /** The object's number, or -1. */
    int findObject(String name) {
        return objectIds.getOrDefault(name, -1);
    }

    boolean isConstant(int object) {
        return object < constantCount;
    }
}
