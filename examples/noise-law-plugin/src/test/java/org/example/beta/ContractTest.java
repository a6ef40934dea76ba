package org.example.beta;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.contract.PluginContract;

class ContractTest {
    @ParameterizedTest
    @ValueSource(strings = {"beta:low=1,high=3,a=2,b=2", "beta:low=0,a=0.5,b=5", "laplace"})
    void keepsTheContract(String spec) {
        PluginContract.check(spec).verify();
    }
}
