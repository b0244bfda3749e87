/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Programs whose classes take locks, or need each other, while they are initialized
 * @library /lib
 * @build standstill.* Judge ClassesTest
 * @run driver Judge ClassesTest
 */

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

public class ClassesTest {
    private static final Object REGISTRY = new Object();
    private static final Lock LOCK = new ReentrantLock();

    static int register() {
        synchronized (REGISTRY) { // wants
            return 0;
        }
    }

    static class ByField {
        static int value = register();
    }

    public static void riskyFieldUnderTheLockOfItsInitializer() throws Exception {
        Turns.apart(() -> ByField.value++, () -> { // holds
            synchronized (REGISTRY) { // holds
                Reader.read();
            }
        });
    }

    /** A class resolves a field once, so a second use in the same one would not be seen. */
    static class Reader {
        static int read() {
            return ByField.value; // wants
        }
    }

    static class ByMethod {
        static int value = register();

        static void first() {
            value++;
        }

        static void second() {
            value++;
        }
    }

    public static void riskyInitializedUnderTheLockFirst() throws Exception {
        Turns.apart(() -> {
            synchronized (REGISTRY) { // holds
                ByMethod.first(); // wants
            }
        }, () -> ByMethod.second()); // holds
    }

    static class Locking {
        static {
            LOCK.lock(); // wants
            LOCK.unlock();
        }
    }

    public static void riskyReentrantLock() throws Exception {
        Turns.apart(() -> {
            LOCK.lock(); // holds
            new Locking(); // wants
            LOCK.unlock();
        }, () -> Class.forName("ClassesTest$Locking")); // holds
    }

    static class Egg {
        static Object origin = Hen.origin; // wants
    }

    static class Hen {
        static Object origin = Egg.origin; // wants
    }

    public static void riskyClassesThatNeedEachOther() throws Exception {
        Turns.apart(() -> Egg.origin = null, // holds
                () -> Hen.origin = null); // holds
    }

    static class Shape {
        static Shape empty = new Square(); // wants
    }

    static class Square extends Shape {
        static void draw() {
        }
    }

    public static void riskySubclassInAnInitializer() throws Exception {
        Turns.apart(() -> Shape.empty = null, // holds
                () -> Square.draw()); // holds, wants
    }

    static class Tree {
        static Tree empty = new Leaf();

        static void plant() {
            Leaf.grow();
        }
    }

    static class Leaf extends Tree {
        static void grow() {
        }
    }

    public static void safeSubclassOnlyThroughItsSuperclass() throws Exception {
        Turns.apart(() -> Tree.empty = null, () -> Tree.plant());
    }

    static class Early {
        static int value = register();

        static void first() {
            value++;
        }

        static void second() {
            value++;
        }
    }

    public static void safeUsedBeforeTheLockIsTaken() throws Exception {
        Turns.apart(() -> Early.value++, () -> {
            Early.first();
            synchronized (REGISTRY) {
                Early.second();
            }
        });
    }

    static class Eager {
        static int value = register();

        static void use() {
            value++;
        }
    }

    public static void safeInitializedBeforeTheThreadsStart() throws Exception {
        Eager.value++;
        Turns.apart(() -> {
            synchronized (REGISTRY) {
                Eager.use();
            }
        });
    }
}
