/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.deadlock.management.internal;

import java.util.List;
import java.util.Map;
import java.util.Set;
import jdk.deadlock.management.DeadlockMXBean;
import sun.management.spi.PlatformMBeanProvider;

/** Adds the detector's bean to the platform's. */
public final class DeadlockMXBeanProvider extends PlatformMBeanProvider {
    @Override
    public List<PlatformComponent<?>> getPlatformComponentList() {
        return List.of(new Component());
    }

    /** A program that only asks for another bean does not load the detector. */
    private static final class Holder {
        static final DeadlockMXBean BEAN = DeadlockMXBeanImpl.create();
    }

    private static final class Component implements PlatformComponent<DeadlockMXBean> {
        @Override
        public Set<String> mbeanInterfaceNames() {
            return Set.of(DeadlockMXBean.class.getName());
        }

        @Override
        public Set<Class<? extends DeadlockMXBean>> mbeanInterfaces() {
            return Set.of(DeadlockMXBean.class);
        }

        @Override
        public String getObjectNamePattern() {
            return DeadlockMXBean.OBJECT_NAME;
        }

        @Override
        public Map<String, DeadlockMXBean> nameToMBeanMap() {
            return Map.of(DeadlockMXBean.OBJECT_NAME, Holder.BEAN);
        }
    }
}
