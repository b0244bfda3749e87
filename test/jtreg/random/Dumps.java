/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test id=17
 * @summary On random programs, dumps of the stock JDK 17 prove all that they can, and nothing false
 * @library /lib
 * @modules java.base/jdk.internal.deadlock java.base/jdk.internal.deadlock.report
 * @build standstill.* DumpSeries
 * @run driver/timeout=300 standstill.LaunchStock JDK_17 platform -XX:+UseSerialGC DumpSeries 1 300
 */

/*
 * @test id=25
 * @summary The same on JDK 25
 * @library /lib
 * @modules java.base/jdk.internal.deadlock java.base/jdk.internal.deadlock.report
 * @build standstill.* DumpSeries
 * @run driver/timeout=300 standstill.LaunchStock JDK_25 platform -XX:+UseZGC -Xmx512m DumpSeries 501 300
 */

/*
 * @test id=25-virtual
 * @summary The same on virtual threads
 * @library /lib
 * @modules java.base/jdk.internal.deadlock java.base/jdk.internal.deadlock.report
 * @build standstill.* DumpSeries
 * @run driver/timeout=300 standstill.LaunchStock JDK_25 virtual DumpSeries 1501 300
 */
