package io.highwater.internal.cli.options;

import java.util.List;

/**
 * What a command takes, and its help.
 *
 * @param files the synopsis of the files that follow the options
 * @param examples command lines, without the program's and the command's names
 */
public record Syntax(String name, String files, String description, List<Option> options, List<String> examples) {}
