/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test id=g1
 * @summary In thousands of racing rings, each thread that waits for a lock throws, and no other
 * @key randomness
 * @library /test/lib /lib
 * @build jdk.test.lib.Asserts standstill.* Actor Link Ring
 * @run main/othervm -Xmx128m -XX:+ThrowOnDeadlock -XX:+UseG1GC RingsTest 3000
 */

/*
 * @test id=others
 * @summary The same under the other collectors, with biased locking, and without class sharing
 * @key randomness
 * @library /test/lib /lib
 * @build jdk.test.lib.Asserts standstill.* Actor Link Ring
 * @run main/othervm -Xmx128m -XX:+ThrowOnDeadlock -XX:+UseZGC RingsTest 200
 * @run main/othervm -Xmx128m -XX:+ThrowOnDeadlock -XX:+UseShenandoahGC RingsTest 200
 * @run main/othervm -Xmx128m -XX:+ThrowOnDeadlock -XX:+UseParallelGC -Xshare:off RingsTest 200
 * @run main/othervm -Xmx128m -XX:+ThrowOnDeadlock -XX:+UseSerialGC -XX:+UseBiasedLocking RingsTest 200
 */

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

public class RingsTest {
    private static final int AT_ONCE = 20;
    private static final int COLLECTIONS = 5;

    public static void main(String[] args) {
        long seed = Long.getLong("seed", 1);
        System.out.println("seed " + seed);
        Random random = new Random(seed);
        int batches = Integer.parseInt(args[0]) / AT_ONCE;
        for (int batch = 0; batch < batches; batch++) {
            List<Ring> rings = new ArrayList<>();
            for (int i = 0; i < AT_ONCE; i++) {
                rings.add(new Ring("ring" + i, kinds(random), true));
            }
            if (batch % (batches / COLLECTIONS) == 0) {
                System.gc();
            }
            rings.forEach(Ring::expectBroken);
        }
        new Ring("long", Collections.nCopies(200, Link.Kind.UNFAIR), true).expectBroken();
    }

    private static List<Link.Kind> kinds(Random random) {
        Link.Kind[] all = Link.Kind.values();
        List<Link.Kind> kinds = random.ints(2 + random.nextInt(7), 0, all.length).mapToObj(i -> all[i]).toList();
        return kinds.stream().anyMatch(Link.Kind::isLock) ? kinds : kinds(random);
    }
}
