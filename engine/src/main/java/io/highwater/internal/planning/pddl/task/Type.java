package io.highwater.internal.planning.pddl.task;

import java.util.BitSet;

/** A type, or a union of types, as the set of its objects. */
public final class Type {
    private final String name;
    private final BitSet members;
    private final int[] objects;

    public Type(String name, BitSet members) {
        this.name = name;
        this.members = members;
        objects = new int[members.cardinality()];
        int object = -1;
        for (int i = 0; i < objects.length; i++) {
            object = members.nextSetBit(object + 1);
            objects[i] = object;
        }
    }

    public String name() {
        return name;
    }

    public int size() {
        return objects.length;
    }

    public int object(int index) {
        return objects[index];
    }

    public boolean contains(int object) {
        return members.get(object);
    }

    public boolean overlaps(Type other) {
        return members.intersects(other.members);
    }

    public boolean includes(Type other) {
        for (int object : other.objects) {
            if (!contains(object)) {
                return false;
            }
        }
        return true;
    }
}
