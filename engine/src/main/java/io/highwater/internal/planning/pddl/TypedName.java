package io.highwater.internal.planning.pddl;

import io.highwater.internal.planning.input.InputException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An entry of a typed list such as {@code a b - t c}; the type is null where none is given. */
record TypedName(Node name, @Nullable Node type) {
    static List<TypedName> list(List<Node> items) throws InputException {
        List<TypedName> entries = new ArrayList<>();
        int start = 0;
        int at = 0;
        while (at < items.size()) {
            Node item = items.get(at++);
            if (item.is("-")) {
                if (at == items.size()) {
                    throw item.error("a type must follow '-'");
                }
                for (Node name : items.subList(start, at - 1)) {
                    entries.add(new TypedName(name, items.get(at)));
                }
                start = ++at;
            }
        }
        for (Node name : items.subList(start, items.size())) {
            entries.add(new TypedName(name, null));
        }
        return entries;
    }

    /** Like {@link #list}, and every name must be a variable. */
    static List<TypedName> variables(List<Node> items) throws InputException {
        List<TypedName> entries = list(items);
        for (int i = 0; i < entries.size(); i++) {
            Node name = entries.get(i).name;
            if (!name.isVariable() || name.is("?")) {
                if (i > 0 && entries.get(i - 1).name.word().endsWith("-")) {
                    throw entries.get(i - 1).name.error(entries.get(i - 1).gluedDash());
                }
                int at = items.indexOf(name);
                Node before = at > 0 ? items.get(at - 1) : name;
                throw name.error("expected a variable such as ?x, but found " + name.brief()
                        + (at > 0 && name.isPlainWord() && !before.isList() ? hint(before, name) : ""));
            }
        }
        return entries;
    }

    private static String hint(Node before, Node word) {
        return (before.isVariable() ? "; a type needs ' - ' before it" : "") + SplitNames.hint(before, word);
    }

    /** Where the type is written, which tells the entries that share it; -1 if none is. */
    int typeOffset() {
        return type == null ? -1 : type.offset();
    }

    String gluedDash() {
        return name.brief() + " is read as one name; put a space before the '-' that gives its type";
    }

    /** The names of the type: several for {@code either}, none if no type is given. */
    List<Node> typeNames() throws InputException {
        if (type == null) {
            return List.of();
        }
        if (type.isList() && (!type.head().equals("either") || type.size() < 2)) {
            throw type.expected("a type or (either TYPE ...)");
        }
        List<Node> names = type.isList() ? type.tail() : List.of(type);
        for (Node each : names) {
            each.name("a type");
        }
        return names;
    }
}
