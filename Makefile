# Standstill: an OpenJDK 17 that reports threads that can never wake. See docs/internals/building.md.

.DEFAULT_GOAL := help
.NOTPARALLEL:
.PHONY: help demo test lint dist jar image vm fastdebug stock edit patches clean soak test-upstream bench jcstress

help: ## List the targets
	@grep -hE '^[a-z-]+:.*## ' $(MAKEFILE_LIST) | sed -E 's/:.*## /\t/' | expand -t 16

demo: $(if $(JDK),,image) ## Build, run an example that hangs, and show its report
	@make/demo.sh

TEST_IMAGES = $(if $(JDK),,image) $(if $(FASTDEBUG_JDK),,$(filter fastdebug,$(or $(TESTS),fastdebug)))
test: $(TEST_IMAGES) ## Build, lint and test; TESTS= selects, see docs/internals/testing.md
	@make/test.sh

lint: $(if $(JDK),,image) ## Lint and type-check our code
	@make/lint.sh

jar: ## Build jdeadlock for any JDK 17 or later into build/dist, with no JDK build
	@make/jar.sh

dist: $(if $(JDK),,image) ## Pack the JDK and the jars into build/dist
	@make/dist.sh $(JDK)

image: ## Build the JDK into build/jdk
	@make/build.sh image

vm: ## Rebuild only the VM inside build/jdk
	@make/build.sh vm

fastdebug: image ## Build build/jdk-fastdebug: the same JDK with assertions in the VM
	@make/build.sh fastdebug

stock: ## Build the unpatched JDK from the same source into build/jdk-stock
	@make/build.sh stock

edit: ## Lay the patched upstream files in build/edit; FILE= adds others
	@make/patches.sh edit $(FILE)

patches: ## Turn the edits in build/edit into patches/; PATCH= takes the newly edited files
	@make/patches.sh save $(PATCH)

SOAK_IMAGES = $(if $(JDK),,image) $(if $(FASTDEBUG_JDK),,$(filter fastdebug,$(or $(VMS),fastdebug)))
soak: $(SOAK_IMAGES) ## Run Jetty, Netty and Maven under constant checks, for 50 minutes; see make/soak.sh
	@make/soak.sh

test-upstream: $(if $(JDK),,image) $(if $(STOCK_JDK),,stock) ## Run OpenJDK's own tests; see make/test-upstream.sh
	@make/test-upstream.sh

bench: $(if $(JDK),,image) $(if $(STOCK_JDK),,stock) ## Compare with the unpatched JDK; see make/bench.sh
	@make/bench.sh

jcstress: $(if $(JDK),,image) ## Race threads against exceptions and recovery; see make/jcstress.sh
	@make/jcstress.sh

clean: ## Remove build/; the cache stays
	rm -rf build
