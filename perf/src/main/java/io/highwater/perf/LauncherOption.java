package io.highwater.perf;

import io.highwater.perf.support.Executables;
import picocli.CommandLine.Option;

/** The option that says which Highwater to start. The launcher script sets the default. */
final class LauncherOption {
    @Option(
            names = "--highwater",
            paramLabel = "FILE",
            description = "The Highwater launcher. Default: the one in this checkout.")
    private String launcher = System.getProperty("highwater.launcher", "highwater");

    String executable() {
        return Executables.locate(launcher);
    }
}
