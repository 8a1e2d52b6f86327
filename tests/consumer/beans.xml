<beans>
  <bean class="weft::DefaultAdvisorAutoProxyCreator"/>
  <bean id="cache" class="shop::Cache"/>
  <bean id="users" class="shop::SqlUsers">
    <property name="table" value="people"/>
    <property name="cache" ref="cache"/>
  </bean>
  <bean id="audit" class="Audit"/>
  <bean class="weft::AspectJExpressionPointcutAdvisor">
    <property name="expression" value="execution(* shop::Users::find(int))"/>
    <property name="advice" ref="audit"/>
  </bean>
</beans>
