<beans>
  <bean id="accounts" class="bank::Ledger"/>
  <bean id="teller" class="bank::CashMachine" p:accounts-ref="accounts"/>

  <bean id="logging" class="weft::LoggingInterceptor">
    <property name="logEntry" value="true"/>
    <property name="redact" value="withdraw:1"/>
  </bean>

  <aop:config>
    <aop:advisor advice-ref="logging" pointcut="execution(* bank..*(..))"/>
  </aop:config>
</beans>
