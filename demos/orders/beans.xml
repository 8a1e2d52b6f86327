<?xml version="1.0" encoding="UTF-8"?>
<!-- Edit a pointcut and run the demo again: there is nothing to rebuild. -->
<beans>
  <bean id="database" class="shop::Database" c:file=":memory:"/>
  <bean id="catalog" class="shop::SqliteCatalog"/>
  <bean id="repository" class="shop::SqliteOrderRepository"/>
  <bean id="gateway" class="shop::FlakyGateway"/>
  <bean id="orders" class="shop::DefaultOrderService"/>

  <bean class="weft::DefaultAdvisorAutoProxyCreator"/>

  <bean id="audit" class="weft::AspectJExpressionPointcutAdvisor">
    <property name="expression" value="execution(* shop::OrderService::place(..))"/>
    <property name="advice"><bean class="shop::Audit"/></property>
  </bean>

  <bean id="timing" class="weft::AspectJExpressionPointcutAdvisor">
    <property name="expression" value="execution(* shop..*(..))"/>
    <property name="advice"><bean class="weft::TimingInterceptor" p:reportAtClose="true"/></property>
  </bean>
</beans>
