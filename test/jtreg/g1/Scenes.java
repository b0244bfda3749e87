/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test id=default
 * @summary Every scene under the G1 tracer
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.*
 * @run driver/timeout=300 standstill.Launch scenes.Play
 */

/*
 * @test id=wide-oops
 * @summary Every scene with 64-bit references
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.*
 * @run driver/timeout=300 standstill.Launch -XX:-UseCompressedOops scenes.Play
 */

/*
 * @test id=no-unloading
 * @summary Every scene when the concurrent-start pause marks all classes and code
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.*
 * @run driver/timeout=300 standstill.Launch -XX:-ClassUnloadingWithConcurrentMark scenes.Play
 */
