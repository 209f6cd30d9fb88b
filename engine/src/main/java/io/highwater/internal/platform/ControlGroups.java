package io.highwater.internal.platform;

import java.nio.file.Path;
import java.util.List;

/** The memory limits of a process's control groups, by which Linux confines a container or a cluster job. */
final class ControlGroups {
    /** The two versions of the kernel's interface, with what each calls its files and the keys of its statistics. */
    private enum Version {
        ONE(List.of("memory.limit_in_bytes"), "memory.usage_in_bytes", "total_"),
        /** Above {@code memory.high} a process is not killed, but slowed until it all but stands still. */
        TWO(List.of("memory.max", "memory.high"), "memory.current", "");

        @SuppressWarnings("ImmutableEnumChecker")
        final List<String> limitFiles;

        final String usageFile;
        final String keyPrefix;

        Version(List<String> limitFiles, String usageFile, String keyPrefix) {
            this.limitFiles = limitFiles;
            this.usageFile = usageFile;
            this.keyPrefix = keyPrefix;
        }
    }

    private ControlGroups() {}

    /**
     * The bytes that the process can add before its group, or one above it, is full; {@link Long#MAX_VALUE} if none has
     * a limit.
     *
     * @param groups the text of {@code /proc/self/cgroup}, whose lines are {@code id:controllers:path}
     * @param mounts the text of {@code /proc/self/mountinfo}
     */
    static long freeBytes(String groups, String mounts) {
        long free = Long.MAX_VALUE;
        for (String line : groups.split("\n", -1)) {
            String[] fields = line.split(":", 3);
            if (fields.length == 3 && (fields[1].isEmpty() || listsMemory(fields[1]))) {
                Version version = fields[1].isEmpty() ? Version.TWO : Version.ONE;
                free = Math.min(free, freeInHierarchy(version, Path.of(fields[2]), mounts));
            }
        }
        return free;
    }

    private static boolean listsMemory(String names) {
        return List.of(names.split(",", -1)).contains("memory");
    }

    /** A mount's line is {@code id parent device root mountPoint ... - type source options}. */
    private static long freeInHierarchy(Version version, Path group, String mounts) {
        long free = Long.MAX_VALUE;
        for (String line : mounts.split("\n", -1)) {
            boolean matches = version == Version.TWO
                    ? line.contains(" - cgroup2 ")
                    : line.contains(" - cgroup ") && listsMemory(line.substring(line.lastIndexOf(' ') + 1));
            if (matches) {
                String[] fields = line.split(" ", -1);
                Path root = Path.of(fields[3]);
                Path top = Path.of(fields[4].replace("\\040", " "));
                // A container often has only its own group mounted, while the path is still the host's.
                Path own = group.startsWith(root) ? top.resolve(root.relativize(group)) : top;
                for (Path level = own; level != null && level.startsWith(top); level = level.getParent()) {
                    free = Math.min(free, freeInGroup(version, level));
                }
            }
        }
        return free;
    }

    /** Cached files count as used, but the kernel drops them to make room, so they are free. */
    private static long freeInGroup(Version version, Path group) {
        long limit = Long.MAX_VALUE;
        for (String file : version.limitFiles) {
            long bytes = KernelFiles.number(KernelFiles.read(group + "/" + file), "");
            limit = bytes == KernelFiles.NONE ? limit : Math.min(limit, bytes);
        }
        if (limit == Long.MAX_VALUE) {
            return Long.MAX_VALUE;
        }
        long used = KernelFiles.number(KernelFiles.read(group + "/" + version.usageFile), "");
        String statistics = KernelFiles.read(group + "/memory.stat");
        for (String cache : List.of("active_file ", "inactive_file ")) {
            used -= Math.max(0, KernelFiles.number(statistics, version.keyPrefix + cache));
        }
        return Math.max(0, limit - Math.max(0, used));
    }
}
