package io.highwater.internal.planning.pddl;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.input.Spelling;
import io.highwater.internal.planning.pddl.task.Type;
import io.highwater.internal.util.Interrupts;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The declared types with their parents, and the objects of each. Add all objects before resolving a type. */
final class TypeHierarchy {
    private static final String ROOT = "object";

    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final Map<String, Type> resolved = new HashMap<>();

    private static final class Entry {
        final List<Entry> parents = new ArrayList<>();
        final BitSet objects = new BitSet();
        boolean hasChildren;
    }

    TypeHierarchy() {
        entries.put(ROOT, new Entry());
    }

    boolean has(String name) {
        return entries.containsKey(name);
    }

    void declare(TypedName declaration, Warnings warnings) throws InputException {
        Node name = declaration.name();
        Entry child = entry(name.name("a type"));
        for (Node parentName : declaration.typeNames()) {
            if (parentName.is(ROOT)) {
                continue;
            }
            Entry parent = entry(parentName.word());
            if (parent == child || name.is(ROOT)) {
                warnings.warn(
                        name,
                        "type " + name.brief() + " cannot have the parent " + parentName.brief()
                                + ", which is ignored");
            } else if (child.hasChildren && ancestry(parent).contains(child)) {
                throw name.error("the types " + name.brief() + " and " + parentName.brief() + " form a cycle");
            } else {
                child.parents.add(parent);
                parent.hasChildren = true;
            }
        }
    }

    void addObject(int object, TypedName declaration) throws InputException {
        entry(ROOT).objects.set(object);
        for (Node name : declaration.typeNames()) {
            for (Entry entry : ancestry(declared(name))) {
                entry.objects.set(object);
            }
        }
    }

    /** Whether two declarations can be of one object: one's type is, or descends from, the other's. */
    boolean areCompatible(TypedName first, TypedName second) throws InputException {
        for (Node a : first.typeNames()) {
            for (Node b : second.typeNames()) {
                if (a.is(ROOT)
                        || b.is(ROOT)
                        || ancestry(declared(a)).contains(declared(b))
                        || ancestry(declared(b)).contains(declared(a))) {
                    return true;
                }
            }
        }
        return first.type() == null || second.type() == null;
    }

    /** Whether the types of two declarations have one parent, other than the root. */
    boolean areSiblings(TypedName first, TypedName second) throws InputException {
        for (Node a : first.typeNames()) {
            for (Node b : second.typeNames()) {
                if (!Collections.disjoint(declared(a).parents, declared(b).parents)) {
                    return true;
                }
            }
        }
        return false;
    }

    Type resolve(TypedName declaration) throws InputException {
        List<Entry> members = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (Node name : declaration.typeNames()) {
            members.add(declared(name));
            names.add(name.word());
        }
        if (names.isEmpty()) {
            members.add(entry(ROOT));
            names.add(ROOT);
        }
        String name = names.size() == 1 ? names.get(0) : "(either " + String.join(" ", names) + ")";
        Type type = resolved.get(name);
        if (type == null) {
            BitSet objects = new BitSet();
            for (Entry member : members) {
                objects.or(member.objects);
            }
            type = new Type(name, objects);
            resolved.put(name, type);
        }
        return type;
    }

    private Entry declared(Node name) throws InputException {
        Entry entry = entries.get(name.word());
        if (entry != null) {
            return entry;
        }
        if (name.is("number")) {
            throw name.unsupported("numeric parameters and objects (type 'number')");
        }
        throw name.error("undeclared type " + name.brief() + Spelling.suggestion(name.word(), entries.keySet()));
    }

    private Entry entry(String name) {
        Entry entry = entries.get(name);
        if (entry == null) {
            entry = new Entry();
            entries.put(name, entry);
        }
        return entry;
    }

    /** The type and all that it descends from. */
    private static Set<Entry> ancestry(Entry type) {
        Interrupts.poll();
        Set<Entry> found = new HashSet<>();
        Deque<Entry> open = new ArrayDeque<>();
        open.add(type);
        while (!open.isEmpty()) {
            Entry entry = open.remove();
            if (found.add(entry)) {
                for (Entry parent : entry.parents) {
                    open.add(parent);
                }
            }
        }
        return found;
    }
}
