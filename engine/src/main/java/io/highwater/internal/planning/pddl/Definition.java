package io.highwater.internal.planning.pddl;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.input.InputException.Kind;
import io.highwater.internal.planning.input.Spelling;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@code (define (domain ...) ...)} or {@code (define (problem ...) ...)}, whose sections may come in any order.
 *
 * @param fenced whether it was taken out of Markdown
 */
record Definition(Node node, boolean isDomain, String name, boolean fenced) {
    private static final List<String> DOMAIN_SECTIONS = List.of(
            ":requirements",
            ":types",
            ":constants",
            ":predicates",
            ":functions",
            ":action",
            ":durative-action",
            ":derived");
    private static final List<String> PROBLEM_SECTIONS =
            List.of(":domain", ":requirements", ":objects", ":init", ":goal", ":metric", ":length");

    /** The definitions in a text: one, or a domain and a problem. */
    static List<Definition> in(Source source) throws InputException {
        List<Definition> found = new ArrayList<>();
        String text = source.text();
        String code = text.contains("```") || text.contains("~~~") ? Markdown.code(text) : text;
        boolean fenced = !code.equals(text);
        for (Node node : NodeParser.parse(source, code)) {
            if (node.head().equals("in-package")) {
                continue;
            }
            if (!node.head().equals("define")) {
                throw found.isEmpty()
                        ? node.expected("(define (domain ...) ...) or (define (problem ...) ...)")
                        : node.error(node.brief() + " comes after the end of (define ...)");
            }
            Definition definition = of(node, fenced);
            for (Definition earlier : found) {
                if (earlier.isDomain == definition.isDomain) {
                    throw node.error("a second " + (earlier.isDomain ? "domain" : "problem") + " in one file");
                }
            }
            found.add(definition);
        }
        if (found.isEmpty()) {
            throw source.error(Kind.BAD_PDDL, 0, "the file is empty: it has no (define ...)");
        }
        return found;
    }

    private static Definition of(Node node, boolean fenced) throws InputException {
        Node header = node.size() > 1 ? node.get(1) : node;
        boolean isDomain = header.head().equals("domain");
        if (!isDomain && !header.head().equals("problem")) {
            throw header.expected("(domain NAME) or (problem NAME) after 'define'");
        }
        return new Definition(node, isDomain, nameIn(header), fenced);
    }

    /** The name in {@code (domain NAME)}, {@code (problem NAME)} or {@code (:domain NAME)}. */
    static String nameIn(Node header) throws InputException {
        String kind = header.head().replace(":", "");
        if (header.size() == 1) {
            throw header.error("the " + kind + "'s name is missing");
        }
        String name = header.get(1).name("the " + kind + "'s name");
        if (header.size() > 2) {
            Node extra = header.get(2);
            throw extra.error(extra.brief() + " follows the " + kind + "'s name"
                    + (extra.isList() ? ": a ')' is missing before it" : SplitNames.hint(header.get(1), extra)));
        }
        return name;
    }

    /** Refuses sections that are unknown or not supported. */
    void checkSections() throws InputException {
        List<String> known = isDomain ? DOMAIN_SECTIONS : PROBLEM_SECTIONS;
        for (Node section : node.items().subList(2, node.size())) {
            String keyword = section.head();
            if (known.contains(keyword) || isEmptyConstraints(section)) {
                continue;
            }
            String feature = switch (keyword) {
                case ":constraints" -> "trajectory constraints and preferences";
                case ":process", ":event" -> "processes and events";
                case ":task", ":method", ":htn" -> "hierarchical tasks";
                case ":axiom", ":timeless", ":extends", ":safety", ":situation" -> "these PDDL 1.2 sections";
                default -> "";
            };
            if (!feature.isEmpty()) {
                throw section.unsupported(feature + " (" + keyword + ")");
            }
            if (keyword.isEmpty()) {
                throw section.expected("a section such as (" + (isDomain ? ":action" : ":init") + " ...)");
            }
            throw section.get(0)
                    .error("a " + (isDomain ? "domain" : "problem") + " has no section "
                            + section.get(0).brief() + Spelling.suggestion(keyword, known));
        }
    }

    private static boolean isEmptyConstraints(Node section) {
        return section.head().equals(":constraints")
                && (section.size() == 1
                        || (section.size() == 2
                                && section.get(1).isList()
                                && section.get(1).tail().isEmpty()));
    }

    List<Node> sections(String keyword) {
        List<Node> sections = new ArrayList<>();
        for (Node section : node.items()) {
            if (section.head().equals(keyword)) {
                sections.add(section);
            }
        }
        return sections;
    }

    /** A section that may appear only once. */
    @Nullable
    Node section(String keyword) throws InputException {
        List<Node> sections = sections(keyword);
        if (sections.size() > 1) {
            throw sections.get(1).error("a second " + keyword + " section");
        }
        return sections.isEmpty() ? null : sections.get(0);
    }
}
