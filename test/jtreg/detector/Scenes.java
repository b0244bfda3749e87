/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test id=serial
 * @summary Every scene under the safepoint tracer
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.*
 * @run driver/timeout=300 standstill.Launch -XX:+UseSerialGC scenes.Play
 */

/*
 * @test id=parallel
 * @summary Every scene under the safepoint tracer, in a heap laid out differently
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.*
 * @run driver/timeout=300 standstill.Launch -XX:+UseParallelGC scenes.Play
 */

/*
 * @test id=interpreted
 * @summary No verdict depends on the JIT
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.*
 * @run driver/timeout=300 standstill.Launch -XX:+UseSerialGC -Xint scenes.Play
 */

/*
 * @test id=compiled
 * @summary No verdict depends on the interpreter
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.*
 * @run driver/timeout=300 standstill.Launch -Xcomp -XX:CompileCommand=quiet
 *      -XX:CompileCommand=compileonly,scenes.*::* -XX:CompileCommand=compileonly,java.util.concurrent.*::*
 *      scenes.Play
 */

/*
 * @test id=wide-oops
 * @summary Every scene under the safepoint tracer, with 64-bit references
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.*
 * @run driver/timeout=300 standstill.Launch -XX:+UseSerialGC -XX:-UseCompressedOops scenes.Play
 */

/*
 * @test id=biased
 * @summary Biased monitors have owners too
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.*
 * @run driver/timeout=300 standstill.Launch -XX:+UseBiasedLocking -XX:BiasedLockingStartupDelay=0
 *      scenes.Play scenes.Ownership scenes.Interrupts scenes.ClassInitialization
 */
