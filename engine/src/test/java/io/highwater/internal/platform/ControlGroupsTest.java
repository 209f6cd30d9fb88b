package io.highwater.internal.platform;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ControlGroupsTest {
    @TempDir
    Path top;

    @Test
    void theFullestGroupOnTheWayUpDecides() throws IOException {
        String mounts = "42 32 0:39 / " + top + " rw - cgroup2 cgroup2 rw\n";
        write("job/step", "memory.max", "max\n", "memory.current", "100\n");
        assertEquals(Long.MAX_VALUE, ControlGroups.freeBytes("0::/job/step\n", mounts));
        write("job/step", "memory.max", "900\n");
        assertEquals(800, ControlGroups.freeBytes("0::/job/step\n", mounts));
        write("job", "memory.max", "1000\n", "memory.current", "700\n");
        assertEquals(300, ControlGroups.freeBytes("0::/job/step\n", mounts));
        write("job", "memory.stat", "anon 400\nshmem 50\ninactive_file 200\nactive_file 50\n");
        assertEquals(550, ControlGroups.freeBytes("0::/job/step\n", mounts));
    }

    @Test
    void theLowerOfHighAndMaxIsTheLimit() throws IOException {
        String mounts = "42 32 0:39 / " + top + " rw - cgroup2 cgroup2 rw\n";
        write("job/step", "memory.max", "max\n", "memory.high", "max\n", "memory.current", "100\n");
        assertEquals(Long.MAX_VALUE, ControlGroups.freeBytes("0::/job/step\n", mounts));
        write("job/step", "memory.high", "600\n");
        assertEquals(500, ControlGroups.freeBytes("0::/job/step\n", mounts));
        write("job/step", "memory.max", "900\n");
        assertEquals(500, ControlGroups.freeBytes("0::/job/step\n", mounts));
        write("job/step", "memory.max", "400\n");
        assertEquals(300, ControlGroups.freeBytes("0::/job/step\n", mounts));
        // A group can be above its high mark, and it may be one further up.
        write("job", "memory.high", "200\n", "memory.current", "250\n");
        assertEquals(0, ControlGroups.freeBytes("0::/job/step\n", mounts));
    }

    @Test
    void version1IsReadWhereAContainerSeesOnlyItsOwnGroup() throws IOException {
        String mounts = "33 32 0:30 /docker/a /elsewhere rw - cgroup cgroup rw,cpu\n" + "36 32 0:33 /docker/a " + top
                + " rw - cgroup cgroup rw,memory\n";
        write("", "memory.limit_in_bytes", "1000\n", "memory.usage_in_bytes", "900\n");
        write("", "memory.stat", "inactive_file 5\ntotal_inactive_file 300\n");
        assertEquals(400, ControlGroups.freeBytes("4:memory:/docker/a\n1:cpu:/docker/a\n0::/\n", mounts));
        assertEquals(400, ControlGroups.freeBytes("4:memory:/\n", mounts));
    }

    private void write(String group, String... namesAndContents) throws IOException {
        Path directory = Files.createDirectories(top.resolve(group));
        for (int i = 0; i < namesAndContents.length; i += 2) {
            Files.writeString(directory.resolve(namesAndContents[i]), namesAndContents[i + 1]);
        }
    }
}
