/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.dump;

import java.nio.charset.StandardCharsets;
import java.util.List;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.read.FileKind;

/** An HPROF file: its header, and the layout of the records that stand for objects. */
final class Hprof {
    static final int CLASS = 0x20;
    static final int INSTANCE = 0x21;
    static final int OBJECT_ARRAY = 0x22;
    static final int PRIMITIVE_ARRAY = 0x23;

    // Types of values.
    static final int OBJECT = 2;
    static final int CHAR = 5;
    private static final int FIRST_PRIMITIVE = 4;
    private static final String PRIMITIVES = "ZCFDBSIJ";
    private static final int[] PRIMITIVE_SIZES = {1, 2, 4, 8, 1, 2, 4, 8};

    static final String MAGIC = FileKind.HEAP_DUMP.magic();
    static final int HEADER_SIZE = 31;
    private static final List<String> VERSIONS = List.of("1.0.1\0", "1.0.2\0");
    private static final int ID_SIZE_AT = 19;
    private static final int TIME_AT = 23;

    final MappedFile file;
    final int idSize;

    Hprof(MappedFile file, String name) throws BadInputException {
        this.file = file;
        if (file.size() < HEADER_SIZE) {
            throw cutOff(name);
        }
        String version = new String(file.bytes(MAGIC.length(), ID_SIZE_AT - MAGIC.length()), StandardCharsets.US_ASCII);
        if (!VERSIONS.contains(version)) {
            throw new BadInputException(name + ": has HPROF version " + version.replace("\0", "")
                    + ", but only HotSpot's 1.0.1 and 1.0.2 are known");
        }
        idSize = file.s4(ID_SIZE_AT);
        if (idSize != Integer.BYTES && idSize != Long.BYTES) {
            throw new DamagedDumpException("the size of ids is " + idSize, ID_SIZE_AT);
        }
    }

    static BadInputException cutOff(String name) {
        return new BadInputException(name + ": is cut off; the disk may have been full, or the copy incomplete");
    }

    long time() {
        return file.s8(TIME_AT);
    }

    long id(long position) {
        return idSize == Long.BYTES ? file.s8(position) : file.u4(position);
    }

    /** The position is for the message. */
    int sizeOf(int type, long position) {
        if (type == OBJECT) {
            return idSize;
        } else if (type < FIRST_PRIMITIVE || type >= FIRST_PRIMITIVE + PRIMITIVES.length()) {
            throw new DamagedDumpException("a value has the unknown type " + type, position);
        }
        return PRIMITIVE_SIZES[type - FIRST_PRIMITIVE];
    }

    /** Returns what follows the tag, the id and the allocation site of an object. */
    long body(long object) {
        return object + 1 + idSize + Integer.BYTES;
    }

    /** Returns the start of the fields of an instance, or of the elements of an array of objects. */
    long data(long object) {
        return body(object) + idSize + Integer.BYTES;
    }

    long instanceSize(long instance) {
        return file.u4(body(instance) + idSize);
    }

    long arrayLength(long array) {
        return file.u4(body(array));
    }

    int elementType(long primitiveArray) {
        return file.u1(body(primitiveArray) + Integer.BYTES);
    }

    long primitiveData(long primitiveArray) {
        return body(primitiveArray) + Integer.BYTES + 1;
    }

    String primitiveArrayName(long array) {
        return "[" + PRIMITIVES.charAt(elementType(array) - FIRST_PRIMITIVE);
    }

    /** Returns the end of an instance or an array. */
    long end(int tag, long object) {
        return switch (tag) {
            case INSTANCE -> data(object) + instanceSize(object);
            case OBJECT_ARRAY -> data(object) + arrayLength(object) * idSize;
            default -> primitiveData(object) + arrayLength(object) * sizeOf(elementType(object), object);
        };
    }
}
