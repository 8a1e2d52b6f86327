<beans>
  <bean id="db" class="leveldb::DB" factory-method="open" c:folder="${folder}"/>
  <context:property-placeholder/>

  <bean id="logging" class="weft::LoggingInterceptor" p:redact="Put:value"/>
  <bean id="timing" class="weft::TimingInterceptor" p:reportAtClose="true"/>

  <aop:config>
    <aop:advisor advice-ref="logging" pointcut="execution(leveldb::Status leveldb::DB::*(..))"/>
    <aop:advisor advice-ref="timing" pointcut="execution(* leveldb::DB::*(..))"/>
  </aop:config>
</beans>
