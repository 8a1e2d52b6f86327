<?xml version="1.0" encoding="UTF-8"?>
<!-- Edit a pointcut and run the demo again: there is nothing to rebuild. -->
<beans>
  <context:property-placeholder/>

  <!-- The services. Each finds the beans that its constructor takes. -->
  <bean id="database" class="shop::Database" c:file="${shop.database::memory:}"/>
  <bean id="catalog" class="shop::SqliteCatalog"/>
  <bean id="repository" class="shop::SqliteOrderRepository"/>
  <bean id="gateway" class="shop::FlakyGateway" p:busyEvery="3"/>
  <bean id="orders" class="shop::DefaultOrderService"/>

  <bean class="weft::DefaultAdvisorAutoProxyCreator"/>

  <bean id="timing" class="weft::AspectJExpressionPointcutAdvisor" p:order="20">
    <property name="expression" value="execution(* shop..*(..))"/>
    <property name="advice"><bean class="weft::TimingInterceptor" p:reportAtClose="true"/></property>
  </bean>

  <bean id="transactions" class="weft::AspectJExpressionPointcutAdvisor" p:order="70">
    <property name="expression" value="execution(* shop::OrderService::*(..))"/>
    <property name="advice">
      <bean class="weft::TransactionInterceptor">
        <property name="manager"><bean class="SqliteTransactions"/></property>
      </bean>
    </property>
  </bean>

  <bean id="cache" class="weft::AspectJExpressionPointcutAdvisor" p:order="30">
    <property name="expression" value="execution(* shop::Catalog::*(..))"/>
    <property name="advice"><bean class="weft::CacheInterceptor" p:timeToLive="60s" p:evictOn="set_price"/></property>
  </bean>

  <bean id="retry" class="weft::AspectJExpressionPointcutAdvisor" p:order="40">
    <property name="expression" value="execution(* shop::PaymentGateway::*(..))"/>
    <property name="advice">
      <bean class="weft::RetryInterceptor" p:retryOn="shop::GatewayBusy" p:initialDelay="1ms"/>
    </property>
  </bean>

  <bean id="breaker" class="weft::AspectJExpressionPointcutAdvisor" p:order="50">
    <property name="expression" value="execution(* shop::PaymentGateway::*(..))"/>
    <property name="advice"><bean class="weft::CircuitBreakerInterceptor" p:failureRate="0.8" p:openFor="5s"/></property>
  </bean>

  <beans profile="default | development">
    <bean id="customers" class="shop::Customers" p:count="1" p:ordersEach="3"/>

    <bean id="audit" class="weft::AspectJExpressionPointcutAdvisor" p:order="0">
      <property name="expression" value="execution(* shop::OrderService::place(..))"/>
      <property name="advice"><bean class="shop::Audit"/></property>
    </bean>

    <bean id="logging" class="weft::AspectJExpressionPointcutAdvisor" p:order="60">
      <property name="expression" value="bean(orders) or bean(gateway)"/>
      <property name="advice"><bean class="weft::LoggingInterceptor" p:redact="place:1, charge:1"/></property>
    </bean>
  </beans>

  <!-- SPRING_PROFILES_ACTIVE=production ./run demo -->
  <beans profile="production">
    <bean id="customers" class="shop::Customers" p:count="4" p:ordersEach="250"/>

    <bean id="failures" class="weft::AspectJExpressionPointcutAdvisor" p:order="10">
      <property name="expression" value="bean(orders)"/>
      <property name="advice"><bean class="weft::LoggingInterceptor" p:failuresOnly="true" p:redact="place:1"/></property>
    </bean>
  </beans>
</beans>
