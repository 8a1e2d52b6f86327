<beans>
  <bean id="standard" class="lab::StandardSorter"/>
  <bean id="insertion" class="lab::InsertionSorter"/>

  <bean id="timing" class="weft::TimingInterceptor" p:reportAtClose="true"/>

  <aop:config>
    <aop:advisor advice-ref="timing" pointcut="execution(* lab::Sorter::*(..))"/>
  </aop:config>
</beans>
