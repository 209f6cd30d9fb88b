package io.highwater.internal.cli;

import io.highwater.internal.cli.batch.BatchCommand;
import io.highwater.internal.cli.options.Syntax;
import java.util.List;

/** The commands by name. */
final class Commands {
    static final List<String> NAMES = List.of("solve", "batch", "translate", "validate", "show");

    private Commands() {}

    /** The syntax of one of the {@link #NAMES}. */
    static Syntax syntaxOf(String command) {
        return switch (command) {
            case "solve" -> SolveCommand.syntax();
            case "batch" -> BatchCommand.syntax();
            case "translate" -> TranslateCommand.syntax();
            case "validate" -> ValidateCommand.syntax();
            case "show" -> ShowCommand.syntax();
            default -> throw new IllegalArgumentException(command);
        };
    }
}
